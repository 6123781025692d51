; A first program for System 88, in Macro-88. "track0 syms show Msg" explains an entry point.

	REFS	SYSTEM		; the system's symbol file; track0 has one built in
	REF	USER
	REF	Msg

CR	EQU	13

	ORG	USER
	IDNT	$,$		; load address, start address

	LXI	H,Text
	CALL	Msg
	RET			; back to Exec

Text	DB	'HELLO, WORLD',CR,0

	END
