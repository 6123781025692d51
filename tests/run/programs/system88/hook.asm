; A program that patches WH1 sees the output of Msg and DEOUT too.
	INCLUDE	"start.inc"
main:	LHLD	WH1+1
	SHLD	old+1
	LXI	H,twice
	SHLD	WH1+1
	LXI	H,words
	CALL	Msg
	LXI	D,12H
	CALL	DEOUT
	LHLD	old+1
	SHLD	WH1+1
	LXI	H,words
	CALL	Msg
	JMP	crlf
twice:	CALL	old
old:	JMP	0
words:	DB	'echo',0
	END
