; How every test program for System 88 begins.
	JMP	main
	INCLUDE	"../print.inc"

newln:	MVI	A,13
putc:	JMP	WH1

; Shows a service's carry flag, and then its error code.
status:	CALL	showcy
	CC	showde
	RET
