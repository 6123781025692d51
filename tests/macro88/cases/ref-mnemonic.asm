; REF of a mnemonic or directive does nothing.
	REFS	SYSTEM
	REF	MOV
	REF	DB
	DB	1
	END
