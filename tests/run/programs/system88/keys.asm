; WH0 does not echo; Fold and Flip, also as the filter in KBEX.
; Keys: aZ{@1\nq\n
	INCLUDE	"start.inc"
main:	CALL	WH0
	CPI	13
	JZ	filter
	CALL	char
	PUSH	PSW
	CALL	Fold
	CALL	char
	POP	PSW
	CALL	Flip
	CALL	char
	CALL	crlf
	JMP	main
filter:	LHLD	KBEX
	PUSH	H
	LXI	H,Fold
	SHLD	KBEX
	CALL	WH0
	CALL	char
	CALL	WH0
	CALL	showa
	POP	H
	SHLD	KBEX
	JMP	crlf
	END
