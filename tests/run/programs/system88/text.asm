; Msg, WH1 and DEOUT, and the registers that they leave.
	INCLUDE	"start.inc"
main:	LXI	H,words
	CALL	Msg
	CALL	showa
	MOV	A,M
	CALL	showa
	CALL	crlf
	LXI	B,1234H
	LXI	D,0BEEFH
	LXI	H,5678H
	CALL	DEOUT
	CALL	showa
	MVI	A,'!'
	STC
	CALL	WH1
	CALL	showcy
	CALL	showa
	CALL	showbc
	CALL	showde
	CALL	showhl
	JMP	crlf
words:	DB	'one',9,'two',13,10,1,7,'thre','e'+80H,13,0
	END
