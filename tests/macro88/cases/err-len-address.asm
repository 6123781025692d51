; An address is no byte in LEN either.
	RELOC
X	DB	LEN[X,1],3
	END
