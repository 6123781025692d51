; Dio: a file's sector, a write that is read back, the disk's size and the errors.
	INCLUDE	"start.inc"
DISK	MACRO	count,command,drive,sector,memory
	MVI	A,count
	MVI	B,command
	MVI	C,drive
	LXI	H,sector
	LXI	D,memory
	CALL	Dio
	CALL	status
	ENDM
main:	DISK	1,1,2,4,buffer
	LXI	H,buffer
	CALL	Msg
	DISK	1,0,2,349,buffer
	DISK	1,1,2,349,buffer+256
	BYTES	buffer+256,8
	DISK	1,5,2,0,0
	CALL	showhl
	DISK	0,1,2,0,buffer
	DISK	2,1,2,349,buffer
	DISK	1,1,3,0,buffer
	JMP	crlf
buffer	EQU	6000H
	END
