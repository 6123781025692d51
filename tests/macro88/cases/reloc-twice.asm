; RELOC may be repeated before the code.
	RELOC
	RELOC
	DW	$
	END
