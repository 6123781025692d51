; Emsg shows the text for a code, with no newline.
	INCLUDE	"start.inc"
main:	LXI	H,codes
next:	MOV	E,M
	INX	H
	MOV	D,M
	INX	H
	MOV	A,D
	ORA	E
	RZ
	PUSH	H
	CALL	Gover
	DB	'Emsg'
	SAY	'|'
	LHLD	ERROR
	CALL	showhl
	CALL	crlf
	POP	H
	JMP	next
codes:	DW	101H,106H,201H,300H,3FFH,501H,1234H,0
	END
