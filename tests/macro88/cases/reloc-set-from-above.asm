; In pass one a label above RELOC is still absolute, and SET carries that over.
X	ORG	0
	RELOC
	DW	V
V	SET	X
	END
