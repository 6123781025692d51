; Labels and $ above RELOC are relocatable too.
	ORG	100H
X	DS	3
Y	EQU	$
	RELOC
	DW	X,Y,$
	END
