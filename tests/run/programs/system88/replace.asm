; Gfid replaces an entry: the system flag, the new flag and deletion.
	INCLUDE	"start.inc"
main:	MVI	B,40H
	MVI	C,81H
	CALL	change
	MVI	B,40H
	MVI	C,0C1H
	CALL	change
	MVI	B,80H
	MVI	C,81H
	CALL	change
	LXI	H,buffer
	MVI	A,81H
	CALL	Ovrto
	DB	'Gfid'
	CALL	status
	JMP	crlf
change:	PUSH	B
	CALL	find
	POP	B
	LDA	buffer+1
	XRA	B
	STA	buffer+1
	MOV	A,C
	LXI	H,buffer
	CALL	Gover
	DB	'Gfid'
	CALL	status
find:	LXI	H,path
	LXI	D,buffer
	MVI	A,40H
	CALL	Gover
	DB	'Gfid'
	CALL	status
	BYTES	buffer,8
	RET
path:	DB	'<2<SUB<DEEP.TX',13
buffer	EQU	6000H
	END
