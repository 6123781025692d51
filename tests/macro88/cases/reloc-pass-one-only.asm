; RELOC counts even if only pass one meets it.
	IF	X=0
	RELOC
	ENDIF
X	EQU	1
	DW	$
	END
