//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser};

/// Checks one XML schema against another, validates documents, and writes schemas as Rust types.
#[derive(Parser)]
#[command(
    name = "xml-types",
    version,
    after_help = "\
A SCHEMA is a .dtd, .xsd, .rng, .rnc or .xt file, or a document with an internal subset. Write
FILE#Root to name the root, by its element or its type; otherwise any root of the schema will do.

Examples:
  xml-types check v1.xsd v2.xsd --all
  xml-types validate 'xhtml1-strict.dtd#html' site/*.html
  xml-types import gpx.xsd > gpx.xt

Exit status: 0 yes, 1 no, 2 could not tell."
)]
pub(crate) enum Command {
    /// Tells whether every document of one schema is valid under another
    ///
    /// If not, a document that shows it goes to standard output, and the reason to standard error.
    #[command(after_help = "\
Examples:
  xml-types check old.dtd new.dtd > witness.xml
  xml-types check 'old.xsd#order' new.xsd --all
  xml-types check --against v1.0 order.xsd
  xml-types check v1.xsd v2.xsd --namespace urn:v1=urn:v2 --rename BIC=BICFI --rename @version=2.0

Exit status: 0 every document is, 1 some document is not, 2 could not tell.")]
    Check(Check),

    /// Validates documents against a schema
    ///
    /// The first fault of each goes to standard error, as `file:line:column: message`.
    #[command(after_help = "\
Examples:
  xml-types validate gpx.xsd tracks/*.gpx
  gunzip < feed.xml.gz | xml-types validate atom.rnc -

Exit status: 0 all are valid, 1 some are not, 2 could not tell.")]
    Validate {
        /// The schema, as FILE or FILE#Root
        schema: String,
        /// The documents, where `-` is standard input
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },

    /// Prints a schema as declarations, to paste into `xml_type!` or to save as a .xt file
    ///
    /// All that they do not enforce goes to standard error.
    #[command(after_help = "Example:\n  xml-types import gpx.xsd > gpx.xt")]
    Import {
        /// The schema, as FILE or FILE#Root
        schema: String,
    },

    /// Prints the Rust that `xml_type!` makes of some declarations
    ///
    /// A crate that holds it depends on xml-types-runtime alone, and compiles no macro.
    #[command(after_help = "Example:\n  xml-types generate book.xt > src/book.rs")]
    Generate {
        /// A .xt file, or a schema
        file: PathBuf,
    },

    /// Prints declarations that accept some sample documents
    #[command(after_help = "Example:\n  xml-types infer orders/*.xml > order.xt")]
    Infer {
        /// The samples, where `-` is standard input
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },

    /// Prints a random valid document
    #[command(after_help = "Example:\n  xml-types sample 'docbookx.dtd#article' --seed 7")]
    Sample {
        /// The schema, as FILE or FILE#Root
        schema: String,
        /// One seed gives one document, on every machine
        #[arg(long, value_name = "N", default_value_t = 0)]
        seed: u64,
    },
}

#[derive(Args)]
pub(crate) struct Check {
    /// The schema that the documents have, as FILE or FILE#Root
    pub old: String,
    /// The schema that they are to be valid under
    #[arg(required_unless_present = "against")]
    pub new: Option<String>,
    /// Reads OLD, and all that it refers to, from this git revision. NEW is then OLD as it is now
    #[arg(long, value_name = "REV")]
    pub against: Option<String>,
    /// Lists every place that breaks, each change with its reason and a witness
    #[arg(long)]
    pub all: bool,
    /// Gives the list of --all as JSON
    #[arg(long)]
    pub json: bool,
    /// Moves the names of namespace A into B first. An empty URI is no namespace
    #[arg(long, value_name = "A=B")]
    pub namespace: Vec<String>,
    /// Renames an element (a=b) or an attribute (@a=@b) first, or sets an attribute (@a=value)
    ///
    /// A name may also be written `prefix:name` or `{URI}name`. All rules apply at once.
    #[arg(long, value_name = "A=B")]
    pub rename: Vec<String>,
}
