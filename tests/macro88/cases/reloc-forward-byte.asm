; A later constant may be a byte under RELOC.
	RELOC
	DB	F,F*2,E-$
E	DW	E
F	EQU	1
	END
