; A later macro wins over a mnemonic in lower case.
	nop
nop	MACRO
	DB	3
	ENDM
	END
