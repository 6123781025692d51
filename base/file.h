/* Reads host files and takes their paths apart. */
#pragma once

#include "base/buffer.h"

enum { FILE_MAX_SIZE = 64 * 1024 * 1024 };

/* Reads a whole file, or standard input for "-". Returns NULL, or why it could not. */
const char *file_read(Arena *arena, const char *path, Buffer *contents);

/* What follows the last slash. */
const char *path_name(const char *path);
/* What follows the name's last period; "" if it has none. */
const char *path_extension(const char *path);
/* The name without folder and extension. */
const char *path_stem(Arena *arena, const char *path);
/* What precedes the last slash; "." if there is none. */
const char *path_folder(Arena *arena, const char *path);
/* `name` inside `folder`; `name` itself if it is absolute or the folder is ".". */
const char *path_join(Arena *arena, const char *folder, const char *name);
