//! Three versions of the grammar of Wayland protocol files, after the history of `wayland.dtd`.
//!
//! The DTD takes any text in an attribute. These types say which are numbers, flags and keywords.

xml_types::xml_type! {
    /// October 2013.
    pub mod v2013 {
        pub type Protocol = protocol[@name[String], copyright[String]?, Interface+];
        pub type Interface = interface[Identity, Description?, members: (Request | Event | Enum)+];
        pub type Request = request[@name[String], Destructor, @since[u32]?, Description?, Arg*];
        pub type Event = event[@name[String], @since[u32]?, Description?, Arg*];
        pub type Enum = enum[@name[String], @since[u32]?, Description?, Entry*];
        pub type Arg = arg[Parameter, Description?];
    }

    /// November 2015: a protocol may have a description, an enum may be a bitfield, and an argument
    /// may name its enum.
    pub mod v2015 {
        pub type Protocol = protocol[@name[String], copyright[String]?, Description?, Interface+];
        pub type Interface = interface[Identity, Description?, members: (Request | Event | Enum)+];
        pub type Request = request[@name[String], Destructor, @since[u32]?, Description?, Arg*];
        pub type Event = event[@name[String], @since[u32]?, Description?, Arg*];
        pub type Enum = enum[@name[String], @since[u32]?, @bitfield[bool]?, Description?, Entry*];
        pub type Arg = arg[Parameter, @enum[String]?, Description?];
    }

    /// The latest here: an event may be a destructor too.
    pub mod latest {
        pub type Protocol = protocol[@name[String], copyright[String]?, Description?, Interface+];
        pub type Interface =
            interface[Identity, Description?, members: (v2015::Request | Event | v2015::Enum)+];
        pub type Event = event[@name[String], Destructor, @since[u32]?, Description?, v2015::Arg*];
    }

    v2013::Protocol <: latest::Protocol;
    v2015::Protocol <: latest::Protocol;

    pub type Identity = @name[String], @version[u32];
    pub type Destructor = destructor: @type["destructor"]?;
    pub type Description = description[@summary[String], text: String];
    pub type Entry =
        entry[@name[String], @value[String], @summary[String]?, @since[u32]?, Description?];
    pub type Parameter =
        @name[String], @type[Wire], @summary[String]?, @interface[String]?, @allow-null[bool]?;
    pub type Wire = "int" | "uint" | "fixed" | "string" | "object" | "new_id" | "array" | "fd";
}
