; The second NOT is an undefined symbol.
	DW	NOT NOT 1
	DB	1
	END
