; Creates, writes, reads, renames and erases a file, and meets each refusal.
	INCLUDE	"start.inc"
FILE	MACRO	routine
	LXI	H,fcb
	CALL	routine
	CALL	status
	ENDM
main:	FILE	OPEN
	FILE	CREAT
	FILE	CREAT
	FILE	DREAD
	FILE	OPEN
	FILE	OPEN
	FILE	ERASE
	CALL	crlf
	LXI	H,'A'*256+1
	SHLD	buffer+2
	FILE	DWRIT
	LXI	H,'B'*256+1
	SHLD	buffer+2
	FILE	DWRIT
	FILE	TOP
	CALL	crlf
	FILE	DREAD
	BYTES	buffer+2,2
	FILE	DREAD
	BYTES	buffer,4
	FILE	DREAD
	FILE	CLOSE
	FILE	CLOSE
	CALL	crlf
	LXI	H,names
	CALL	RENAM
	CALL	status
	LXI	H,names
	CALL	RENAM
	CALL	status
	FILE	CREAT
	FILE	ERASE
	FILE	ERASE
	CALL	crlf
	LXI	H,any
	CALL	OPEN
	CALL	status
	LXI	H,any
	CALL	DREAD
	BYTES	any+2,1
	BYTES	buffer,8
	RET
fcb:	DB	0,0,1,'NEW  T'
	DW	0,0,0,buffer
any:	DB	0,0,0FFH,'NOTEST'
	DW	0,0,0,buffer
names:	DB	0,0,1,'NEW  T','KEPT T'
buffer	EQU	6000H
	END
