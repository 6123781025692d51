; A bare REF cannot follow a named one.
	REFS	SYSTEM
	REF	WH1
	REF
	DW	WH1
	END
