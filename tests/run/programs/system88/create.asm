; Creates files with Dio and Gfid, also in directories that are missing, and reads them back.
; Arguments: <2<NEW.TX <2<SUB<NEW.TX <2<A<B<NEW.TX
	INCLUDE	"start.inc"
main:	LHLD	CMPTR
next:	PUSH	H
	CALL	create
	POP	H
	CALL	type
	MOV	A,M
	CPI	13
	JNZ	next
	RET
create:	CALL	find
	LDA	block+1
	ANI	1FH
	LXI	H,block+4
	MOV	E,A
	MVI	D,0
	DAD	D
	MOV	E,M
	INX	H
	MOV	D,M
	INX	H
	MVI	M,1
	CALL	showde
	XCHG
	LXI	D,words
	LXI	B,2
	MVI	A,1
	CALL	Dio
	CALL	status
	CALL	enter
enter:	LXI	H,block
	MVI	A,1
	CALL	Ovrto
	DB	'Gfid'
	JMP	status
type:	CALL	find
	PUSH	H
	LHLD	block+7
	LXI	D,buffer
	LXI	B,102H
	MVI	A,1
	CALL	Dio
	LXI	H,buffer
	CALL	Msg
	POP	H
	RET
find:	LXI	D,block
	MVI	A,40H
	CALL	Ovrto
	DB	'Gfid'
	JMP	status
block:	DS	44
words:	DB	'written',13,0
	DS	256
buffer	EQU	6000H
	END
