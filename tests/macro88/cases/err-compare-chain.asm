; Comparisons do not chain.
	DW	1=1=1,5
	DB	1
	END
