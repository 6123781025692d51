; An indented mnemonic with a colon is still assembled.
	NOP:
	DB	1
	END
