; A second bare REF of one file leaves the values.
	REFS	SYSTEM
	REF
	REF
	DW	WH1
	END
