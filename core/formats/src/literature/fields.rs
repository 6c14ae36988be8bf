//! Where each kind of export lists keywords, addresses and references.

use super::columns::{OPENALEX, PUBMED, SCOPUS, WEB_OF_SCIENCE};
use crate::error::{ErrorKind, Problem};
use crate::table::normalised;
use crate::{Format, Link};
use netspine_messages::flag::AUTHORS;
use netspine_messages::text;

/// Columns and BibTeX fields that hold whole addresses, in lower case without punctuation.
const ADDRESSES: &str = "c1 addresses affiliation affiliations authoraffiliations \
    authorswithaffiliations authorsaffiliations authorshipsrawaffiliationstrings";

/// The columns or BibTeX fields that may list something, the best first.
pub(super) fn names(link: Link) -> impl Iterator<Item = &'static str> {
    let (own, shared) = match link.listed() {
        Link::Keywords => (
            "authorkeywords de keywords keyword keywordsdisplayname indexkeywords keywordsplus id \
             meshterms ieeeterms manualtags tags automatictags",
            "",
        ),
        Link::Countries => (
            "countryofstandardizedresearchorganization countryofresearchorganization \
             authorshipscountries authorshipsinstitutionscountrycode countries country auco",
            ADDRESSES,
        ),
        Link::Institutions => (
            "researchorganizationsstandardized authorshipsinstitutionsdisplayname institutions \
             institution organizations auun",
            ADDRESSES,
        ),
        Link::References => ("citedreferences cr references referencedworks", ""),
        _ => ("", ""),
    };
    own.split_whitespace().chain(shared.split_whitespace())
}

/// The same for the tags of a format.
pub(super) fn tags(link: Link, format: Format) -> &'static [&'static str] {
    match (link.listed(), format) {
        (Link::Keywords, Format::Wos) => &["DE", "ID"],
        (Link::Keywords, Format::Medline) => &["OT", "MH"],
        (Link::Keywords, Format::EndNote) => &["K"],
        (Link::Keywords, _) => &["KW"],
        (Link::References, Format::Wos) => &["CR"],
        (Link::References, Format::Ris) => &["CR", "N1"],
        (Link::References, _) => &[],
        (_, Format::Wos) => &["C1"],
        (_, Format::EndNote) => &["+"],
        _ => &["AD"],
    }
}

/// Whether a field of this name holds addresses, from which countries and institutions are taken.
pub(super) fn holds_addresses(name: &str) -> bool {
    let is_tag = matches!(name, "AD" | "+");
    let name = normalised(name);
    is_tag || name.contains("address") || ADDRESSES.split_whitespace().any(|one| one == name)
}

/// The error for an export of this `kind` without the field that a network needs.
pub(super) fn lacking(link: Link, kind: &str) -> Problem {
    let link = link.listed();
    let wanted = match link {
        Link::Countries | Link::Institutions => "addresses".to_owned(),
        _ => link.plural(),
    };
    let in_scopus = match link {
        Link::Keywords => "\"Author keywords\" under \"Abstract & keywords\"",
        Link::References => "\"Include references\" under \"Other information\"",
        _ => "\"Affiliations\" under \"Bibliographical information\"",
    };
    let in_wos = match link {
        Link::References => "\"Full Record and Cited References\"",
        _ => "\"Full Record\"",
    };
    let in_openalex = match link {
        Link::Keywords => "keywords",
        Link::References => "referenced_works",
        _ => "authorships",
    };
    let advice = match kind {
        SCOPUS => format!("export it again and tick {in_scopus}"),
        WEB_OF_SCIENCE => format!("export it again with the record content {in_wos}"),
        OPENALEX => format!("download it again with the field {in_openalex}"),
        PUBMED | "MEDLINE" if link == Link::References => {
            "PubMed exports none, so export the papers from Scopus, Web of Science or OpenAlex"
                .to_owned()
        }
        PUBMED => "save it again in the format \"PubMed\", and not as CSV".to_owned(),
        _ => format!(
            "export it again, and tick {in_scopus} in Scopus, or choose {in_wos} in Web of Science"
        ),
    };
    let message =
        text!("this export has no {wanted}; {advice}, or name their field with {}", AUTHORS);
    Problem::new(message).of_kind(ErrorKind::WrongSetting)
}
