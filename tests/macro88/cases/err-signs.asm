; No sign can follow a single minus.
	DB	1
	DB	+- -1
	DB	2
	END
