/* Object files, and `ar` archives of them. docs/formats.md has the layout. */
#pragma once

#include "link/object.h"

bool objfile_recognize(Bytes data);
/* Of a file that objfile_read has taken. */
unsigned objfile_version(Bytes data);
void objfile_write(const Object *object, Buffer *out);
/* NULL, with an error, for a file that is damaged, cut or newer. */
Object *objfile_read(Arena *arena, Diag *diag, const char *path, Bytes data);

bool archive_recognize(Bytes data);
/* Appends the archive's objects. False after errors. */
bool archive_read(Arena *arena, Diag *diag, const char *path, Bytes data, ObjectList *members);
