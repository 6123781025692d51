; A comment starts even inside NULL.
	DB	NULL[a;]
	END
