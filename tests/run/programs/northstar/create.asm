; Creates a file as the manual describes, writes it, reads it back and lists the disk.
	INCLUDE	"start.inc"
main:	LXI	SP,ownsp
	LXI	H,notes
	CALL	open
	MOV	A,C
	ANI	80H
	STA	entry+12
	LXI	H,entry
	MVI	A,2
	CALL	DLOOK
	SHLD	entry+8
	LXI	H,entry+7
	MVI	A,2
	CALL	DLOOK
	LXI	D,-8
	DAD	D
	LXI	D,entry
	MVI	C,16
copy:	LDAX	D
	MOV	M,A
	INX	D
	INX	H
	DCR	C
	JNZ	copy
	CALL	DWRIT
	LXI	H,entry
	CALL	open
	LXI	D,words
	MVI	B,0
	CALL	DCOM
	LXI	H,entry
	CALL	open
	LXI	D,buffer
	MVI	B,1
	CALL	DCOM
	BYTES	buffer,8
	MVI	A,2
	MVI	L,0
	CALL	LIST
	JMP	DOS
notes:	DB	'NOTES '
entry:	DB	'FRESH   ',0,0,1,0,0,0,0,0
	INCLUDE	"open.inc"
words:	DB	'written'
	DS	512
buffer	EQU	6000H
	END
