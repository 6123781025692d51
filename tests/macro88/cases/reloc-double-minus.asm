; Two minus signs leave an address relocatable.
	RELOC
Y	DW	--Y,+Y
	END
