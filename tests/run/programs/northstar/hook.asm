; A program that patches COUT sees the output of LIST too.
	INCLUDE	"start.inc"
main:	LXI	SP,ownsp
	LHLD	COUT+1
	SHLD	old+1
	LXI	H,dots
	SHLD	COUT+1
	MVI	A,2
	MVI	L,0
	CALL	LIST
	LHLD	old+1
	SHLD	COUT+1
	SAY	'a b'
	CALL	crlf
	JMP	DOS
dots:	PUSH	B
	MOV	A,B
	CPI	' '
	JNZ	plain
	MVI	B,'.'
plain:	XRA	A
	CALL	old
	POP	B
	MOV	A,B
	RET
old:	JMP	0
	END
