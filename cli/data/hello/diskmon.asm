; A first program for DISKMON. "track0 syms show TV" explains an entry point.

START:	LD	SP,STACK
	LD	HL,TEXT
NEXT:	LD	A,(HL)
	OR	A
	JR	Z,DONE
	OR	80H		; DISKMON's characters have bit 7 set
	CALL	TV
	INC	HL
	JR	NEXT
DONE:	CALL	FINLIN
	JP	0		; back to the monitor

TEXT:	DB	'HELLO, WORLD',0
	DS	64
STACK:

	END	START
