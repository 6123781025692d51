; A second RELOC after code is late all the same.
	RELOC
	DW	1
	RELOC
	DW	$
	END
