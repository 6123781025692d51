; A first program for North Star DOS. "track0 syms show COUT" explains an entry point.
; It has no ORG, so it goes behind the DOS that is on the disk.

CR	EQU	13
LF	EQU	10

START:	LXI	SP,STACK	; the DOS's own stack is small
	LXI	H,TEXT
NEXT:	MOV	A,M
	ORA	A
	JZ	DOS		; back to the prompt
	MOV	B,A
	XRA	A		; device 0, the console
	CALL	COUT
	INX	H
	JMP	NEXT

TEXT:	DB	'HELLO, WORLD',CR,LF,0
	DS	64
STACK:

	END	START
