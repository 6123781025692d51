; A bare REF cannot follow a definition of one of its names.
	REFS	SYSTEM
WH1	DB	5
	REF
	END
