; How every test program for DISKMON begins.
	JMP	main
	INCLUDE	"../print.inc"

newln:	JMP	FINLIN
putc:	ORI	80H
	JMP	TV

ownsp	EQU	5000H
