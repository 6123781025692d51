; DEF is no use of a name, so REF may follow.
	REFS	SYSTEM
	DEFS	Z
	DEF	WH1
	REF	WH1
	DW	WH1
	END
