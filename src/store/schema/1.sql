CREATE TABLE books (name TEXT PRIMARY KEY, saved TEXT NOT NULL, codebook TEXT NOT NULL);

CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT, command TEXT NOT NULL, status TEXT NOT NULL,
    started TEXT NOT NULL, version TEXT NOT NULL, seed INTEGER NOT NULL,
    request TEXT NOT NULL, books TEXT NOT NULL, summary TEXT NOT NULL DEFAULT '', score REAL,
    problem TEXT NOT NULL DEFAULT '', checkpoint TEXT, document TEXT);
