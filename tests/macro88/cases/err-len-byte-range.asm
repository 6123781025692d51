; LEN checks its items as DB does.
	DB	LEN[1,300,2],3
	END
