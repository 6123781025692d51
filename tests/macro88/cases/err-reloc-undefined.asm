; An undefined name is an address of 0.
	RELOC
	JMP	Q+1
	DW	Q+$
	END
