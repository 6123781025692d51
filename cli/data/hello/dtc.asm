; A first program for the DTC Micro File. "track0 syms show TOUT" explains an entry point.

START:	LXI	H,TEXT
	CALL	TOUT
	RET			; back to the monitor

TEXT:	DB	TEXTEND-TEXT-1,'HELLO, WORLD'
TEXTEND:

	END	START
