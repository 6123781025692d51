; RUN DUMP NAME: shows the sectors of a text file in hexadecimal and as text, links included.

CR	EQU	13
LF	EQU	10
SECTOR	EQU	128
NO_MORE	EQU	3		; DREAD

START:	CALL	STBNB		; from the program's own name to the next word
	JZ	CDERR
	LXI	H,FILE
	CALL	GNAME
	LXI	H,FCB
	CALL	OPEN
	JNZ	CDERR
NEXT:	LXI	H,FCB
	CALL	DREAD
	JNZ	DONE
	LXI	H,BUFFER
	MVI	C,SECTOR/WIDTH
	CALL	LINES
	JMP	NEXT
DONE:	CPI	NO_MORE
	CNZ	DERR
	LXI	H,FCB
	JMP	CLOSE		; which returns to the monitor

NEWLINE:
	MVI	A,CR
	CALL	PUTCHAR
	MVI	A,LF
PUTCHAR:
	PUSH	B
	PUSH	D
	PUSH	H
	CALL	TPUT
	POP	H
	POP	D
	POP	B
	RET

	INCLUDE	../common/lines.inc

FCB:	DB	0,0,0FFH	; flags, spare, search all disks
FILE:	DB	'     T'
	DW	0,0,0		; first, current and next sector
	DW	BUFFER
BUFFER:	DS	SECTOR

	END	START
