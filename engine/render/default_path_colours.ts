// The colours of file names where LS_COLORS is not set.

export const DEFAULT_KIND_COLOURS = "di=0;38;5;81:so=0;38;5;16;48;5;203:ln=0;38;5;203:cd=0;38;5;203;48;5;236:" +
  "ex=1;38;5;203:or=0;38;5;16;48;5;203:bd=0;38;5;81;48;5;236:pi=0;38;5;16;48;5;81";

/** Each style, with the endings of the names that it is for. */
export const DEFAULT_ENDING_COLOURS: readonly (readonly [style: string, endings: string])[] = [
  // Leftovers of builds and editors
  [
    "0;38;5;243",
    `.CFUserTextEncoding .DS_Store .aux .bak .bbl .bc .bcf .blg .cache .class .dyn_hi .dyn_o .fdb_latexmk .fls .git
    .hi .idx .ilg .ind .la .lo .localized .lock .log .o .orig .out .pid .pyc .rlib .scons_opt .sconsign.dblite .sty
    .swp .synctex.gz .tmp .toc CMakeCache.txt Makefile.in package-lock.json ~`,
  ],
  // Settings and build files
  [
    "0;38;5;149",
    `.bib .bst .cfg .clang-format .cmake .cmake.in .conf .config .desktop .dox .fdignore .flake8 .gemspec
    .gitattributes .gitconfig .gitignore .gitmodules .hgrc .ignore .ini .json .kdevelop .make .nix .pro .rgignore
    .tml .toml .ui .xmp .yaml .yml CMakeLists.txt CODEOWNERS Dockerfile Doxyfile MANIFEST.in Makefile Makefile.am
    SConscript SConstruct configure configure.ac hgrc passwd requirements.txt setup.py shadow`,
  ],
  // Pictures, sound, video and fonts
  [
    "0;38;5;208",
    `.aif .avi .bmp .eps .flac .flv .fnt .fon .gif .h264 .ico .jpeg .jpg .m4a .m4v .mid .mkv .mov .mp3 .mp4 .mpeg
    .mpg .ogg .otf .pbm .pgm .png .ppm .psd .rm .svg .swf .tif .tiff .ttf .vob .wav .wma .wmv .xcf`,
  ],
  // Archives
  [
    "4;38;5;203",
    `.7z .apk .arj .bag .bin .bz .bz2 .deb .dmg .gz .img .iso .jar .pkg .rar .rpm .tar .tbz .tbz2 .tgz .toast .vcd
    .xz .z .zip .zst`,
  ],
  // Programs and libraries
  ["1;38;5;203", `.a .bat .com .dll .exe .ko .so`],
  // Documents
  [
    "0;38;5;186",
    `.doc .docx .epub .fb2 .ics .kex .odp .ods .odt .pdf .pps .ppt .pptx .ps .rtf .sxi .sxw .travis.yml .xlr .xls
    .xlsx appveyor.yml`,
  ],
  // Text
  ["0;38;5;185", `.csv .htm .html .markdown .md .mdown .rst .shtml .txt .xhtml .xml`],
  // Source code
  [
    "0;38;5;48",
    `.applescript .as .asa .awk .bash .bsh .c .c++ .cabal .cc .cgi .cjs .clj .cp .cpp .cr .cs .csx .cxx .d .dart .def
    .di .diff .dot .dpr .el .elm .epp .erl .ex .exs .fish .fs .fsi .fsx .go .gradle .groovy .gv .gvy .h .h++ .hh
    .hpp .hs .htc .hxx .inc .inl .ipp .ipynb .java .jl .js .kt .kts .less .lisp .ll .ltx .lua .m .matlab .mir .mjs
    .ml .mli .mn .nb .p .pas .patch .php .pl .pm .pod .pp .ps1 .psd1 .psm1 .purs .py .r .rb .rs .sbt .scala .sh .sql
    .swift .t .tcl .td .tex .ts .tsx .vb .vim .zsh css`,
  ],
  // Lists of work
  ["1", `TODO TODO.md TODO.txt`],
  // Files to read first
  [
    "0;38;5;16;48;5;186",
    `CONTRIBUTORS CONTRIBUTORS.md CONTRIBUTORS.txt INSTALL INSTALL.md INSTALL.txt README README.md README.txt`,
  ],
  // Licences
  ["0;38;5;249", `COPYING COPYRIGHT LICENSE LICENSE-APACHE LICENSE-MIT`],
];
