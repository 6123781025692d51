; DUMP NAME: shows a file in hexadecimal and as text, at either density.

CR	EQU	13
LF	EQU	10
READING	EQU	1		; DCOM
DOUBLE	EQU	80H		; in a file's type, and in DCOM's unit

START:	LXI	SP,STACK
SKIP:	MOV	A,M		; HL is the rest of the command line
	INX	H
	CPI	' '
	JZ	SKIP
	DCX	H
	CPI	CR
	JZ	MISSING
	MVI	A,1		; the unit, unless the name says ,2
	CALL	DLOOK
	JC	MISSING
	MOV	B,A
	CALL	FETCH
	PUSH	D		; disk address
	CALL	FETCH		; sectors
	MOV	A,M
	ANI	DOUBLE
	ORA	B
	STA	UNIT
	POP	H

NEXT:	MOV	A,D
	ORA	E
	JZ	DOS
	PUSH	D
	PUSH	H
	LDA	UNIT
	MOV	C,A
	MVI	B,READING
	LXI	D,BUFFER
	MVI	A,1
	CALL	DCOM
	JC	MISSING
	MVI	C,256/WIDTH
	LDA	UNIT
	ANI	DOUBLE
	JZ	SHOW
	MVI	C,512/WIDTH
SHOW:	LXI	H,BUFFER
	CALL	LINES
	POP	H
	POP	D
	INX	H
	DCX	D
	JMP	NEXT

MISSING:
	MVI	A,'?'
	CALL	PUTCHAR
	CALL	NEWLINE
	JMP	DOS

; Takes the word at HL into DE, and moves HL past it.
FETCH:	MOV	E,M
	INX	H
	MOV	D,M
	INX	H
	RET

NEWLINE:
	MVI	A,CR
	CALL	PUTCHAR
	MVI	A,LF
PUTCHAR:
	PUSH	B
	MOV	B,A
	XRA	A		; device 0, the console
	CALL	COUT
	POP	B
	RET

	INCLUDE	../common/lines.inc

UNIT:	DS	1
BUFFER:	DS	512
	DS	64
STACK:

	END	START
