; A program that patches HDERR keeps control after a verify fails.
	INCLUDE	"start.inc"
main:	LXI	SP,ownsp
	LXI	H,caught
	SHLD	HDERR+1
	LXI	H,notes
	CALL	open
	LXI	D,main
	MVI	B,2
	CALL	DCOM
	SAY	'same'
	CALL	crlf
	JMP	DOS
caught:	LXI	SP,ownsp
	SAY	'caught'
	CALL	crlf
	JMP	DOS
notes:	DB	'NOTES '
	INCLUDE	"open.inc"
	END
