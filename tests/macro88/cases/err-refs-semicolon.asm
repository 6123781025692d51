; A semicolon is part of a file's name.
	REFS	SYSTEM;x
	DB	1
	END
