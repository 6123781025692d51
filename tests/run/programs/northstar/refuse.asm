; The arguments that DCOM refuses.
	INCLUDE	"start.inc"
DISK	MACRO	count,command,unit,address
	LDA	density
	ORI	unit
	MOV	C,A
	MVI	A,count
	MVI	B,command
	LXI	H,address
	LXI	D,buffer
	CALL	DCOM
	CALL	showcy
	ENDM
main:	LXI	SP,ownsp
	LXI	H,notes
	CALL	open
	MOV	A,C
	ANI	80H
	STA	density
	DISK	1,1,2,349
	DISK	2,1,2,349
	DISK	1,1,2,350
	DISK	0,1,2,4
	DISK	1,3,2,4
	DISK	1,1,0,4
	DISK	1,1,5,4
	CALL	crlf
	JMP	DOS
notes:	DB	'NOTES '
density:	DB	0
	INCLUDE	"open.inc"
buffer	EQU	6000H
	END
