; How every test program for North Star DOS begins.
	JMP	main
	INCLUDE	"../print.inc"

newln:	MVI	A,13
	CALL	putc
	MVI	A,10
putc:	MOV	B,A
	XRA	A
	JMP	COUT

ownsp	EQU	5000H
