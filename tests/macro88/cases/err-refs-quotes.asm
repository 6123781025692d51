; So are quotes.
	REFS	'SYSTEM'
	DB	1
	END
