; Without arguments HL points to the CR.
	INCLUDE	"start.inc"
main:	LXI	SP,ownsp
	MOV	A,M
	CALL	showa
	CALL	crlf
	JMP	DOS
	END
