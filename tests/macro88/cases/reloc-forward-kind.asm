; In pass one an unknown name is an address, and SET carries that over.
	RELOC
Y	EQU	X
X	DW	Z,Y
Z	SET	W
W	NOP
	END
