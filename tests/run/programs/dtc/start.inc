; How every test program for the Micro File begins.
	JMP	main
	INCLUDE	"../print.inc"

newln:	MVI	A,13
	CALL	TPUT
	MVI	A,10
putc:	JMP	TPUT

; Shows the zero flag and the return code.
status:	CALL	showz
	JMP	showa
