; A macro cannot be taken twice.
	REFS	SYSTEM
	REF	db
	REF	db
	END
