//! Gets the model of a commit with as little work as the store allows.

use std::sync::{Arc, mpsc};
use std::thread;

use style_engine::{CorpusFile, Language, Sample, is_generated};
use style_repo::{ObjectId, Repo, Settings};

use crate::cache::Cache;
use crate::gather::gather;
use crate::guide::Guide;
use crate::lookup::Lookup;
use crate::samples;
use crate::seal::sealed;
use crate::selection::{Corpus, selection_key, worth_trying};
use crate::store::{BaseRow, KnownBase, Lesson, Scope};
use crate::training::train;
use crate::{Error, Learned, Notice, OnProgress, Progress, Source};

/// How many commits back an older model is looked for, before any will do.
const NEAR_HISTORY: usize = 100;

/// Gives the model with this digest, if it is in memory already.
pub type Recall<'a> = &'a dyn Fn(&str) -> Option<Arc<Learned>>;

/// Learns from the committed blobs of one repository.
pub struct Learner<'a> {
    repo: &'a Repo,
    settings: &'a Settings,
    cache: Cache,
    recall: Recall<'a>,
    notices: Vec<Notice>,
}

impl<'a> Learner<'a> {
    pub fn new(repo: &'a Repo, settings: &'a Settings) -> Self {
        Self {
            repo,
            settings,
            cache: Cache::of(repo),
            recall: &|_| None,
            notices: Vec::new(),
        }
    }

    /// Spares reading from the store any model that `recall` has.
    pub fn remembering(self, recall: Recall<'a>) -> Self {
        Self { recall, ..self }
    }

    /// `commits`, best first, less those that are bound to have too little of `language` if the first has.
    pub fn worth_trying<'c>(
        &self,
        commits: &'c [ObjectId],
        language: &'static Language,
    ) -> impl Iterator<Item = ObjectId> + use<'a, 'c> {
        worth_trying(self.repo, commits, language)
    }

    /// Looks in the store, without learning and without creating one.
    pub fn stored(&mut self, commit: ObjectId, language: &'static Language) -> Lookup {
        if !self.cache.exists() {
            return Lookup::NotLearned;
        }
        self.look_up(&self.scope(language), commit)
    }

    /// Whether `commit` has enough to learn from, if it has been learned. No model is read.
    pub fn has_enough(&mut self, commit: ObjectId, language: &'static Language) -> Option<bool> {
        if !self.cache.exists() {
            return None;
        }
        Some(self.known(&self.scope(language), commit)?.digest.is_some())
    }

    /// The last finished model on the way to `base`, with its commit. Failing that, the last of all, which
    /// may be that of an old branch.
    pub fn latest(
        &mut self,
        base: ObjectId,
        language: &'static Language,
    ) -> Option<(ObjectId, Arc<Learned>)> {
        if !self.cache.exists() {
            return None;
        }
        let scope = self.scope(language);
        let learned = self
            .cache
            .with(async |store| store.learned_bases(&scope).await)?;
        let nearest = || {
            let count = format!("--max-count={NEAR_HISTORY}");
            let arguments = ["--first-parent", &count, &base.to_string(), "--"];
            let history = self.repo.git("rev-list").args(arguments).run().ok()?;
            let lines = history.split(|&byte| byte == b'\n');
            lines
                .filter_map(ObjectId::from_hex)
                .find_map(|commit| learned.iter().find(|known| known.commit == commit))
        };
        let nearest = (learned.len() > 1).then(nearest).flatten();
        let latest = nearest.or(learned.first())?;
        Some((latest.commit, self.load(latest).outcome()??))
    }

    /// The model of `commit`, learned now if it must be. `None` if there is too little to learn from.
    pub fn model(
        &mut self,
        commit: ObjectId,
        language: &'static Language,
        progress: OnProgress,
    ) -> Result<Option<Arc<Learned>>, Error> {
        let scope = self.scope(language);
        if let Some(outcome) = self.look_up(&scope, commit).outcome() {
            return Ok(outcome);
        }
        progress(Progress::Started);
        let learned = self.learn(&scope, commit, language, progress)?;
        let has_model = learned.is_some();
        progress(Progress::Finished { has_model });
        Ok(learned)
    }

    fn learn(
        &mut self,
        scope: &Scope,
        commit: ObjectId,
        language: &'static Language,
        progress: OnProgress,
    ) -> Result<Option<Arc<Learned>>, Error> {
        let corpus = Corpus::of_commit(self.repo, self.settings, commit, language)?;
        self.mention_gaps(&corpus);
        let key = corpus.key(language);
        let base = BaseRow {
            commit,
            corpus: &key,
            lacking: corpus.missing.first().copied(),
        };
        // A second learner waits here, and then finds the first one's model.
        let _lock = self.cache.lock("learn");
        if let Some(outcome) = self.read(&key).outcome() {
            tracing::info!(%commit, "the corpus is unchanged");
            self.cache
                .with(async |store| store.reuse(scope, &base).await);
            return Ok(outcome);
        }

        let stored = samples::read(&mut self.cache, scope, &corpus.files);
        let (repo, cache) = (self.repo, &mut self.cache);
        let (learned, bytes) = thread::scope(|beside| {
            let (sender, new) = mpsc::channel();
            beside.spawn(move || samples::save(cache, scope, new));
            let keep = move |blob, sample: Option<&Sample>| {
                _ = sender.send((blob, sample.map(|it| sealed(blob, it))));
            };
            let files = gather(repo, language, &corpus.files, stored, progress, keep)?;
            if !files.is_empty() {
                // Training is the peak of memory.
                repo.forget_objects();
            }
            Ok::<_, Error>(train(language, files, progress).unzip())
        })?;
        let guide = |learned: &Learned| Guide::of(&learned.model, self.repo, &corpus.files);
        let lesson = Lesson {
            guide: learned.as_ref().map(guide).unwrap_or_default(),
            base,
            files: &corpus.files,
            model: (
                learned.as_ref().map(|learned| learned.digest.clone()),
                bytes,
            ),
        };
        self.cache
            .with(async |store| store.save(scope, &lesson).await);
        Ok(learned.map(Arc::new))
    }

    /// The exemplars behind the model of `commit`, from the store as far as it has them.
    pub fn samples(
        &mut self,
        commit: ObjectId,
        language: &'static Language,
        progress: OnProgress,
    ) -> Result<Vec<CorpusFile>, Error> {
        let corpus = Corpus::of_commit(self.repo, self.settings, commit, language)?;
        let scope = self.scope(language);
        let stored = samples::read(&mut self.cache, &scope, &corpus.files);
        gather(
            self.repo,
            language,
            &corpus.files,
            stored,
            progress,
            |_, _| {},
        )
    }

    /// The text behind the model of `commit`.
    pub fn sources(&self, commit: ObjectId, language: &Language) -> Result<Vec<Source>, Error> {
        let mut sources = Vec::new();
        for file in Corpus::of_commit(self.repo, self.settings, commit, language)?.files {
            sources.push(Source {
                path: file.path.to_string(),
                text: self.repo.read_blob(file.blob)?,
                added: file.age_rank,
            });
        }
        sources.retain(|file| !is_generated(&file.text));
        Ok(sources)
    }

    /// What the user should hear about all that this learner did.
    pub fn into_notices(mut self) -> Vec<Notice> {
        self.notices.extend(self.cache.trouble().cloned());
        self.notices
    }

    fn look_up(&mut self, scope: &Scope, commit: ObjectId) -> Lookup {
        let known = self.known(scope, commit);
        known.map_or(Lookup::NotLearned, |known| self.load(&known))
    }

    /// `None` also if the clone has since gained a blob that it lacked.
    fn known(&mut self, scope: &Scope, commit: ObjectId) -> Option<KnownBase> {
        let known = self
            .cache
            .with(async |store| store.base(scope, commit).await)??;
        let has_arrived = |blob| self.repo.blob_size(blob).is_ok();
        (!known.lacking.is_some_and(has_arrived)).then_some(known)
    }

    fn load(&mut self, known: &KnownBase) -> Lookup {
        if let Some(learned) = known.digest.as_deref().and_then(self.recall) {
            return Lookup::Found(learned);
        }
        self.read(&known.corpus)
    }

    fn read(&mut self, corpus: &str) -> Lookup {
        let found =
            (self.cache).with(async |store| store.model_of_corpus(corpus, Lookup::of).await);
        found.flatten().unwrap_or(Lookup::NotLearned)
    }

    fn scope(&self, language: &'static Language) -> Scope {
        Scope {
            language: language.name(),
            extractor: language.extractor_version(),
            selection: selection_key(self.repo, self.settings),
        }
    }

    fn mention_gaps(&mut self, corpus: &Corpus) {
        if !corpus.missing.is_empty() {
            self.notices
                .push(Notice::MissingBlobs(corpus.missing.len()));
        }
        if corpus.short_history && !self.notices.contains(&Notice::ShortHistory) {
            let is_first = self
                .cache
                .with(async |store| store.first_mention("short history").await);
            self.notices
                .extend(is_first.unwrap_or(true).then_some(Notice::ShortHistory));
        }
    }
}
