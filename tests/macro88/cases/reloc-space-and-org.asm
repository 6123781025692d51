; DS and ORG before and after the first byte.
	DS	3
	RELOC
	ORG	7
	DW	$
	DS	1
	ORG	20
	DW	$
	END
