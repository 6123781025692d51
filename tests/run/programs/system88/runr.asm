; Runr loads a program, which is then called, and refuses a text.
	INCLUDE	"start.inc"
main:	LXI	H,child
	MVI	A,2
	CALL	Runr
	CALL	status
	CALL	showhl
	CALL	callhl
	CALL	showa
	LXI	H,notes
	MVI	A,82H
	CALL	Runr
	CALL	status
	LXI	H,child
	MVI	A,1
	CALL	Runr
	CALL	status
	JMP	crlf
callhl:	PCHL
child:	DB	5,'CHILDGO'
notes:	DB	5,'NOTES'
	END
